// Reading into, and writing from, several buffers in one call.
#pragma once
#include <bits/limits.h>
#include <sys/types.h>

#define UIO_MAXIOV IOV_MAX
