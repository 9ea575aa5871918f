/* Panel names, and the models behind them. Internal. */
#ifndef UPANEL_SIM_PANEL_NAME_H
#define UPANEL_SIM_PANEL_NAME_H

#include "models/model.h"

/* Checks a name, and copies it and its size into `info`. Null, with the cause in `error`, for a wrong one. */
const model_type *panel_name_parse(const char *name, panel_info *info, char *error, size_t error_size);

/* The registered models; null past the last. */
const model_type *panel_name_model(size_t index);

#endif
