public final class Matrix {
    static double[][] matrix(int n, int seed) {
        double[][] rows = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                rows[i][j] = (i * j + seed) % 17 / 8.0;
            }
        }
        return rows;
    }

    static double[][] multiply(double[][] a, double[][] b) {
        int n = a.length;
        double[][] rows = new double[n][n];
        for (int i = 0; i < n; i++) {
            double[] left = a[i];
            for (int j = 0; j < n; j++) {
                double total = 0;
                for (int k = 0; k < n; k++) {
                    total += left[k] * b[k][j];
                }
                rows[i][j] = total;
            }
        }
        return rows;
    }

    static long run(int n, int rounds) {
        double trace = 0;
        for (int round = 0; round < rounds; round++) {
            double[][] product = multiply(matrix(n, round), matrix(n, round + 1));
            for (int i = 0; i < n; i++) {
                trace += product[i][i];
            }
        }
        return (long) trace;
    }

    public static void main(String[] args) {
        System.out.println(run(200, 160));
    }
}
