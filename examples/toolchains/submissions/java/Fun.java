import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prints a literal, by way of a temporary file. */
public class Fun {
    public static void main(String[] args) throws IOException {
        if (Runtime.getRuntime().maxMemory() >= 1024L << 20) {
            throw new IllegalStateException("the heap can outgrow the memory limit");
        }
        Path copy = Files.createTempFile("fun", null);
        Files.writeString(copy, Files.readString(Path.of(args[0])));
        System.out.print(Files.readString(copy));
    }
}
