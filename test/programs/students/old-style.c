/* word and number tools, in the style of the first edition of the book */
#define MAXLINE 100
#define YES 1
#define NO 0

char *malloc();

reverse(s)
char s[];
{
	register c, i, j;

	for (i = 0, j = strlen(s)-1; i < j; i++, j--) {
		c = s[i]; s[i] = s[j]; s[j] = c;
	}
}

itoa(n, s)
char *s;
{
	int i = 0, sign;

	if ((sign = n) < 0) n = -n;
	do s[i++] = n % 10 + '0'; while ((n /= 10) > 0);
	if (sign < 0) s[i++] = '-';
	s[i] = '\0';
	reverse(s);
}

index(s, t)
char s[], t[];
{
	int i;

	for (i = 0; s[i]; i++)
		if (strncmp(s + i, t, strlen(t)) == 0) return (i);
	return (-1);
}

double average(sum, count)
float sum;
short count;
{
	return sum / count;
}

main(argc, argv)
char **argv;
{
	static nl, nw, nc;
	int c, inword = NO;
	char *text = malloc(MAXLINE);

	while ((c = getchar()) != -1) {
		++nc;
		if (c == '\n') ++nl;
		if (isspace(c)) inword = NO;
		else if (!inword) inword = YES, ++nw;
	}
	itoa(-nc, text);
	printf("%d %d %s %d %5.2f\n", nl, nw, text, index("haystack", "st"), average((double) nc, nw));
	exit(nl);
}
