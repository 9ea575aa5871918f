#include "bench/probe.c" /* NOLINT(bugprone-suspicious-include): an application is one folder */
