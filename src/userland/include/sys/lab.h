// Lets root run the kernel's algorithms directly, as exercises on paper do.
// What a process holds is released when it exits, and is not inherited by fork.
#pragma once
