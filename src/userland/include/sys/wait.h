// Waiting for children.
#pragma once
#include <bits/idtype.h>
#include <bits/status.h>
#include <signal.h>

#define WAIT_ANY (-1)
#define WCOREDUMP(status) ((status) & 0x80)

typedef int idtype_t;
struct rusage;

pid_t wait3(int *status, int options, struct rusage *usage);
