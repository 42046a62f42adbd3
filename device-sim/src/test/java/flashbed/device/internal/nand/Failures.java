package flashbed.device.internal.nand;

/** Makes the NAND fail as only a real device otherwise does. */
public final class Failures {
    private Failures() {}

    public static void failProgram(OpenChannelSsd nand, int block) {
        nand.wear().condemn(block);
    }
}
