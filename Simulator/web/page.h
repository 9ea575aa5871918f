/* The web page: one document, with no outside resources. It learns about the panel from the headers of /screen.bmp. */
#ifndef UPANEL_SIM_WEB_PAGE_H
#define UPANEL_SIM_WEB_PAGE_H

extern const char web_page[];

#endif
