// Short options, which both <unistd.h> and <getopt.h> give.
#pragma once

extern char *optarg;
extern int optind;
extern int opterr;
extern int optopt;

int getopt(int argc, char *const *argv, const char *letters);
