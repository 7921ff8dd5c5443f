// What a process may use, what it has used, and its priority.
#pragma once
#include <bits/resource.h>
#include <bits/types.h>

#define RLIM_INFINITY ((rlim_t)-1)
#define PRIO_MIN (-20)
#define PRIO_MAX 20

int getpriority(int which, id_t who);
