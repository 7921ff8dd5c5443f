// A device number is its driver's number, the major, times 256, plus the minor that tells the driver which unit.
#pragma once

#define major(device) ((unsigned int)((device) / 256))
#define minor(device) ((unsigned int)((device) % 256))
#define makedev(driver, unit) ((unsigned long)(driver) * 256 + (unit))
