// The names of the system.
#pragma once
