import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.maven.artifact.versioning.ComparableVersion;

/** Prints the median nanoseconds that Maven takes to parse and sort each line of a file, as a list of versions. */
public class MavenSort {
    public static void main(String[] arguments) throws Exception {
        String[][] lists = Files.lines(Path.of(arguments[0])).map(line -> line.split(" ")).toArray(String[][]::new);
        long[] times = new long[100];
        for (int round = 0; round < times.length; round++) {
            long start = System.nanoTime();
            for (String[] list : lists) {
                ComparableVersion[] versions = new ComparableVersion[list.length];
                Arrays.setAll(versions, index -> new ComparableVersion(list[index]));
                Arrays.sort(versions);
            }
            times[round] = System.nanoTime() - start;
        }
        // The first half warms the JVM up.
        Arrays.sort(times, 50, 100);
        System.out.println(times[75]);
    }
}
