public final class Particles {
    static final class Particle {
        double position;
        double speed;
        long bounces;

        void advance(double dt) {
            speed -= 9.8 * dt;
            position += speed * dt;
            if (position < 0) {
                position = -position;
                speed = -speed;
                bounces++;
            }
        }
    }

    static long run(int size, int steps) {
        var particles = new Particle[size];
        for (int i = 0; i < size; i++) {
            particles[i] = new Particle();
            particles[i].position = 1.0 + i;
        }
        for (int step = 0; step < steps; step++) {
            for (Particle p : particles) {
                p.advance(0.001);
            }
        }
        long bounces = 0;
        for (Particle p : particles) {
            bounces += p.bounces;
        }
        return bounces;
    }

    public static void main(String[] args) {
        System.out.println(run(1000, 800000));
    }
}
