/* Práctica 1: calculadora con menú */
#include <stdio.h>
#include <math.h>

void menú()
{
	printf("\n1) Sumar\n2) Dividir\n3) Raíz\n4) Potencia\n0) Salir\nOpción: ");
}

void main()
{
	int opción; float a,b; char otra='s';
	while(otra=='s'||otra=='S'){
		menú();
		scanf("%d",&opción);
		switch(opción){
		case 1: printf("Dame dos números: "); scanf("%f %f",&a,&b);
			printf("%.2f + %.2f = %.2f\n",a,b,a+b); break;
		case 2: scanf("%f%f",&a,&b);
			printf("Resultado: %f\n",a/b); break;
		case 3: scanf("%f",&a);
			printf("√%g = %lf\n",a,sqrt(a)); break;
		case 4: scanf("%f,%f",&a,&b);
			printf("%d\n",(int)pow(a,b)); break;
		case 0: exit(0);
		default: printf("¡Opción no válida!\n");
		}
		fflush(stdin);
		printf("¿Otra? (s/n) ");
		scanf(" %c",&otra);
	}
}
