// Waiting for children.
#pragma once
#include <bits/status.h>
#include <signal.h>

#define WAIT_ANY (-1)
#define WCOREDUMP(status) ((status) & 0x80)
