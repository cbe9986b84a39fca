package harbour.tides;

import java.util.*;

/** Tides at Marseille, côté port. @author nobody */
public final class Tides<T extends Comparable<T>> implements Runnable {
    private static final long LIMIT = 4_500L;
    @Override public void run() {
        List<String> ports = new ArrayList<>(List.of("青島 🌊", "a\tb"));
        ports.forEach(port -> System.out.println(port + ':' + LIMIT)); // all
    }
}
