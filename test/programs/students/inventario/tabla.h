#ifndef _TABLA_H_
#define _TABLA_H_
#include <stdio.h>

#define AVISO(formato, args...) fprintf(stderr, "[%s:%d] " formato, __FUNCTION__, __LINE__, ##args)

typedef struct producto { struct producto *sig; int unidades; double precio; char nombre[]; } Producto;
typedef struct tabla Tabla;
extern int colisiones;

Tabla *tabla_crear(int);
Producto *tabla_buscar(Tabla *, const char *);
double tabla_listar(Tabla *, FILE *);
#endif
