// What statfs gives as the type of each file system.
#pragma once
#include <bits/magic.h>
