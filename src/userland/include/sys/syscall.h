// The numbers that syscall() takes.
#pragma once
#include <bits/syscalls.h>
