// Processor time, in clock ticks.
#pragma once
