#include <stdio.h>
#include <stdlib.h>
#include <math.h>
#define PI 3.14159265
#define EPS 1e-6

typedef double (*funcion)(double);
typedef struct { double x, y; } Punto;
double y1_, error;

double f(double x) { return exp(-x*x/2)/sqrt(2*M_PI); }
double g(double x) { return cos(x) - pow(x, 3); }

double simpson(funcion f, double a, double b, int n) {
    double h = (b-a)/n, s = f(a)+f(b);
    for (int i = 1; i < n; i++) s += (i%2 ? 4 : 2)*f(a+i*h);
    return s*h/3;
}

Punto girar(Punto p, float grados) {
    float r = grados*PI/180;
    return (Punto){p.x*cos(r) - p.y*sin(r), p.x*sin(r) + p.y*cos(r)};
}

int main() {
    printf("normal: %.8f  seno: %.8f\n", simpson(f, -1.96, 1.96, 100), simpson(sin, 0, PI, 10));
    double x = 1; int it = 0;
    do {
        error = g(x)/((g(x+EPS)-g(x))/EPS);
        printf("%2d  x=%-12.9f error=%+.2e\n", ++it, x -= error, error);
    } while (fabs(error) > EPS);
    Punto p = girar((Punto){3, 4}, 30);
    printf("(%.4f, %.4f) |p|=%g\n", p.x, p.y, hypot(p.x, p.y));
    float suma = 0;
    for (float t = 0; t < 1; t += 0.1) suma += t;
    printf("%.7f %d %d %f\n", suma, abs(-2.7), (int)log10(1000) + 1, round(2.675*100)/100);
}
