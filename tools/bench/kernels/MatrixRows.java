public final class MatrixRows {
    static double[][] matrix(int n, int seed) {
        double[][] rows = new double[n][n];
        for (int i = 0; i < n * n; i++) {
            rows[i / n][i % n] = (i / n * (i % n) + seed) % 17 / 8.0;
        }
        return rows;
    }

    static void addProduct(double[][] c, double[][] a, double[][] b) {
        int n = a.length;
        for (int i = 0; i < n; i++) {
            double[] target = c[i];
            for (int k = 0; k < n; k++) {
                double factor = a[i][k];
                double[] source = b[k];
                for (int j = 0; j < n; j++) {
                    target[j] += factor * source[j];
                }
            }
        }
    }

    public static void main(String[] args) {
        double[][] a = matrix(500, 1);
        double[][] b = matrix(500, 2);
        double[][] c = matrix(500, 3);
        for (int round = 0; round < 50; round++) {
            addProduct(c, a, b);
        }
        System.out.println((long) c[18][33]);
    }
}
