public final class StringBuilding {
    static String line(long start, int fields) {
        var s = new StringBuilder();
        for (int i = 0; i < fields; i++) {
            if (i > 0) {
                s.append(", ");
            }
            s.append(start + i * 37);
        }
        return s.toString();
    }

    static long sevens(String s) {
        long found = 0;
        for (int i = 0; i < s.length(); i++) {
            if (s.charAt(i) == '7') {
                found++;
            }
        }
        return found;
    }

    static long run(int lines) {
        long check = 0;
        for (int start = 0; start < lines; start++) {
            String s = line(start, 200);
            check += s.length() + sevens(s);
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(150000));
    }
}
