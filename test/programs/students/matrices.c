#include<stdio.h>
#include<stdlib.h>
#include<math.h>
#define MAX 10

int **crear(int f,int c){
int **m=(int**)malloc(f*sizeof(int*)),i;
for(i=0;i<f;i++) m[i]=(int*)calloc(c,sizeof(int));
return m;}

void imprimir(int n,double a[n][n]){
for(int i=0;i<n;i++){for(int j=0;j<n;j++)printf("%8.3lf",a[i][j]);puts("");}}

double gauss(int n,double a[][n]){
double det=1;
for(int k=0;k<n;k++){
 int p=k;
 for(int i=k+1;i<n;i++) if(fabs(a[i][k])>fabs(a[p][k])) p=i;
 if(p!=k){det=-det;for(int j=0;j<n;j++){double t=a[k][j];a[k][j]=a[p][j];a[p][j]=t;}}
 det*=a[k][k];
 for(int i=k+1;i<n;i++){double f=a[i][k]/a[k][k];for(int j=k;j<n;j++)a[i][j]-=f*a[k][j];}
}
return det;}

int main(){
int n,i,j,k;
scanf("%i",&n);
int **A=crear(n,n),B[MAX][MAX]={0};
double C[n][n];
for(i=0;i<n;i++)for(j=0;j<n;j++){scanf("%d",*(A+i)+j);B[j][i]=A[i][j];}
for(i=0;i<n;i++)for(j=0;j<n;j++){C[i][j]=0;for(k=0;k<n;k++)C[i][j]+=A[i][k]*B[k][j];}
imprimir(n,C);
printf("det = %g\n",gauss(n,C));
imprimir(n,C);
}
