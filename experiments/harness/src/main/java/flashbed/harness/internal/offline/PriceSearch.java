package flashbed.harness.internal.offline;

import flashbed.harness.internal.offline.Intervals.Choice;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the prices that give the least bound. At any prices, the worth of the best choice of intervals plus the cost of
 * all the resources is at least the hits of every choice that fits them. So an early stop would loosen the bound, but
 * could not make it wrong.
 *
 * <p>That sum is convex in the prices, and the search is the ellipsoid method. Each choice found so far gives a plane
 * that lies under the sum, so the trace is consulted only at prices which those planes do not already rule out.
 */
final class PriceSearch {
    private static final int RESOURCES = 3;
    private static final int MOST_STEPS = 5000;

    /** The price of a resource of which there is none. */
    private static final double PROHIBITIVE = 1e30;

    private final Intervals intervals;
    private final Amounts limits;
    private final List<Choice> found = new ArrayList<>();

    // The ellipsoid is the centre plus the axes times a unit ball. A price is counted in hits for its whole resource.
    private final double[] centre = new double[RESOURCES];
    private final double[][] axes = new double[RESOURCES][RESOURCES];
    private double least;

    private PriceSearch(Intervals intervals, Amounts limits) {
        this.intervals = intervals;
        this.limits = limits;
    }

    /** Within a thousandth of a hit, or a hundred-millionth of the hits, of the least there is. */
    static double leastBound(Intervals intervals, Amounts limits) {
        return new PriceSearch(intervals, limits).search();
    }

    private double search() {
        least = boundBy(consult());
        // No resource is worth more than all the hits, so the least lies in a cube, which this ball contains.
        for (int i = 0; i < RESOURCES; i++) {
            centre[i] = least / 2;
            axes[i][i] = least;
        }
        boolean hasRoom = true;
        for (int step = 0; hasRoom && step < MOST_STEPS; step++) {
            hasRoom = step();
        }
        return least;
    }

    /** Cuts off prices that are negative or cannot do clearly better, and tells whether any are left. */
    private boolean step() {
        double[] slope = new double[RESOURCES];
        for (int i = 0; i < RESOURCES; i++) {
            if (centre[i] < 0) {
                slope[i] = -1;
                return cut(slope, -centre[i]);
            }
        }
        Choice highest = found.get(0);
        for (Choice choice : found) {
            highest = boundBy(choice) > boundBy(highest) ? choice : highest;
        }
        double tolerance = Math.max(1e-3, 1e-8 * least);
        if (boundBy(highest) < least - tolerance) {
            highest = consult();
            least = Math.min(least, boundBy(highest));
        }
        double[] limit = limits.toArray();
        double[] used = highest.used().toArray();
        for (int i = 0; i < RESOURCES; i++) {
            slope[i] = limit[i] == 0 ? 0 : 1 - used[i] / limit[i];
        }
        return cut(slope, boundBy(highest) - (least - tolerance));
    }

    private Choice consult() {
        Choice choice = intervals.bestAt(prices());
        found.add(choice);
        return choice;
    }

    private Amounts prices() {
        double[] prices = limits.toArray();
        for (int i = 0; i < RESOURCES; i++) {
            prices[i] = prices[i] == 0 ? PROHIBITIVE : centre[i] / prices[i];
        }
        return Amounts.of(prices);
    }

    /** The bound at the centre's prices if this is the best choice there, and less if it is not. */
    private double boundBy(Choice choice) {
        Amounts prices = prices();
        return choice.hits() + limits.costAt(prices) - choice.used().costAt(prices);
    }

    /** Shrinks the ellipsoid to the least that holds its part in which the slope leads down by {@code depth} or more. */
    private boolean cut(double[] slope, double depth) {
        double[] direction = new double[RESOURCES];
        double reach = 0;
        for (int axis = 0; axis < RESOURCES; axis++) {
            direction[axis] = dot(axes[axis], slope);
            reach = Math.sqrt(reach * reach + direction[axis] * direction[axis]);
        }
        if (depth >= reach) {
            return false;
        }
        double share = depth / reach;
        double across = RESOURCES * Math.sqrt((1 - share * share) / (RESOURCES * RESOURCES - 1));
        double along = RESOURCES * (1 - share) / (RESOURCES + 1);
        for (int i = 0; i < RESOURCES; i++) {
            double toEdge = 0;
            for (int axis = 0; axis < RESOURCES; axis++) {
                toEdge += axes[axis][i] * direction[axis] / reach;
            }
            centre[i] -= (1 - along) * toEdge;
            for (int axis = 0; axis < RESOURCES; axis++) {
                axes[axis][i] = across * axes[axis][i] + (along - across) * toEdge * direction[axis] / reach;
            }
        }
        return true;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < RESOURCES; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
