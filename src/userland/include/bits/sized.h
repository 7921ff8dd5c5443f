// The signed integers of exact width, which both <stdint.h> and <sys/types.h> give.
#pragma once

typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long int64_t;
typedef long intptr_t;
