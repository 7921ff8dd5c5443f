// The size of a page, where it is needed as a constant.
#pragma once
#include <bits/machine.h>

#define PAGE_SIZE ((unsigned long)__PAGE_SIZE)
#define PAGE_MASK (~(PAGE_SIZE - 1))
