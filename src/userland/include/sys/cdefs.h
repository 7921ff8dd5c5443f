// Macros that old headers wrap their declarations in.
#pragma once

#define __BEGIN_DECLS
#define __END_DECLS
#define __P(parameters) parameters
#define __STRING(text) #text
#define __CONCAT(left, right) left##right
