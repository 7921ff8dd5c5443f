// How large and how full a file system is, in Linux's form.
#pragma once
#include <sys/types.h>
