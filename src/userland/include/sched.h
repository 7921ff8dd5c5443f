// The scheduler.
#pragma once
