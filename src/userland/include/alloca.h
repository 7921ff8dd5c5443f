// Memory that lasts until the function returns.
#pragma once
#include <stddef.h>

#define alloca(size) __builtin_alloca(size)
