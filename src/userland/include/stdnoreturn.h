// The usual spelling for _Noreturn.
#pragma once

#define noreturn _Noreturn
