// Setting a file's times, to the second.
#pragma once
