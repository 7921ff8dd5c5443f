// Feature-test macros are accepted, and hide nothing. Only _GNU_SOURCE matters: it adds GNU's own names.
#pragma once
