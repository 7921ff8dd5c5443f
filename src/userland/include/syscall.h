// Another name for <sys/syscall.h>.
#pragma once
#include <sys/syscall.h>
