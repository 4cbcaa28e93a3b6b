import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;

public final class Sales {
    record Customer(long id, long region) {}

    record Order(long customer, long amount) {}

    static final class Totals {
        long sales;
        long total;
    }

    public static void main(String[] args) throws java.io.IOException {
        long n = Long.parseLong(new String(System.in.readAllBytes()).trim());
        var customers = new ArrayList<Customer>();
        for (long i = 0; i < n / 10; i++) {
            customers.add(new Customer(i * 3, i * 31 % 1000));
        }
        var orders = new ArrayList<Order>();
        for (long i = 0; i < n; i++) {
            orders.add(new Order(i * 7919 % (n / 10) * 3, i % 97));
        }

        var byId = new HashMap<Long, List<Customer>>();
        for (Customer c : customers) {
            byId.computeIfAbsent(c.id, id -> new ArrayList<>(1)).add(c);
        }
        var byRegion = new LinkedHashMap<Long, Totals>();
        for (Order o : orders) {
            if (o.amount > 5) {
                for (Customer c : byId.getOrDefault(o.customer, List.of())) {
                    Totals t = byRegion.computeIfAbsent(c.region, region -> new Totals());
                    t.sales++;
                    t.total += o.amount;
                }
            }
        }

        long check = 0;
        for (var entry : byRegion.entrySet()) {
            check = (check * 31 + entry.getKey() + entry.getValue().sales * entry.getValue().total) % 1000000007;
        }
        System.out.print(byRegion.size());
        System.out.print(' ');
        System.out.println(check);
    }
}
