// Mounting file systems.
#pragma once
#include <bits/mount.h>
