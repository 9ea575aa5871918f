/* The application's UART, buffered and driven by interrupts. No call waits, and none is safe in an interrupt. */
#ifndef UPANEL_USERIAL_H
#define UPANEL_USERIAL_H

#include "uTasker.h"

#define SERIAL_NO_PARITY HW_PARITY_NONE
#define SERIAL_EVEN_PARITY HW_PARITY_EVEN
#define SERIAL_ODD_PARITY HW_PARITY_ODD

#define SERIAL_XON 0x11
#define SERIAL_XOFF 0x13

/* Name the members when you fill this in; those left out are off. The far end is asked to stop when the receive buffer
 * is half full, which leaves the other half for what it has already sent, and to go on at a quarter. */
typedef struct {
    uint32_t ulBaud; /* 300 to 921600; 8 data bits, 1 stop bit */
    uint8_t ucParity;
    bool bXonXoff;             /* sends and obeys XON and XOFF, which then never appear as data */
    void (*fnRTS)(bool ready); /* drives a flow-control pin; also called in an interrupt */
    QUEUE_TRANSFER usRxSize;   /* bytes of heap, 4 to 32767 each; only the first fnSerialOpen takes them */
    QUEUE_TRANSFER usTxSize;
    UTASK_TASK ucTask; /* woken, with no message, by each byte received and when the transmit buffer empties */
} SERIAL_SETTINGS;

/* Returns 0, or -1 for a value out of range or too little heap. Call it again to change the line; buffered bytes stay.
 */
int fnSerialOpen(const SERIAL_SETTINGS *settings);

#define SERIAL_EMPTY (-1)
#define SERIAL_AFTER_GAP 0x100 /* added to a byte when some before it were lost: time for a parser to start afresh */

/* The next byte, or SERIAL_EMPTY. */
int fnSerialGet(void);

/* Takes up to `length` bytes, and returns the count. */
QUEUE_TRANSFER fnSerialRead(void *buffer, QUEUE_TRANSFER length);

/* Queues the bytes, all or none, and returns the length or 0. */
QUEUE_TRANSFER fnSerialWrite(const void *bytes, QUEUE_TRANSFER length);

QUEUE_TRANSFER fnSerialWaiting(void); /* bytes received and not yet taken */
QUEUE_TRANSFER fnSerialRoom(void);    /* bytes that fnSerialWrite would take */

typedef struct {
    uint32_t overruns; /* bytes that met a full buffer, and overruns of the UART itself */
    uint32_t damaged;  /* bytes dropped for their parity or stop bit */
} SERIAL_ERRORS;

SERIAL_ERRORS fnSerialErrors(void);

#endif
