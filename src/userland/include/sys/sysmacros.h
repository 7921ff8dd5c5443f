// A device number holds its driver's number, the major, and the minor that tells the driver which unit. It is
// major * 256 + minor while the minor fits a byte; the rest of a larger one stands above the major's twelve bits.
#pragma once

unsigned long __make_device(unsigned int driver, unsigned int unit);
unsigned int __minor_of(unsigned long device);

#define major(device) ((unsigned int)((device) >> 8) & 0xfff)
#define minor(device) __minor_of(device)
#define makedev(driver, unit) __make_device(driver, unit)
