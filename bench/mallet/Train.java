import cc.mallet.topics.ParallelTopicModel;
import cc.mallet.topics.TopicAssignment;
import cc.mallet.types.Alphabet;
import cc.mallet.types.FeatureSequence;
import cc.mallet.types.Instance;
import cc.mallet.types.InstanceList;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.logging.Level;

/** Trains MALLET on a token file. The arguments and the output are those of workers/train_tomotopy.py. */
public final class Train {
  private static final int WARM_UP_TOKENS = 20_000;
  private static final int WARM_UP_SWEEPS = 50;

  private final int topics;
  private final int threads;
  private final int seed;
  private final String priors;

  private Train(String[] args) {
    topics = Integer.parseInt(args[2]);
    threads = Integer.parseInt(args[4]);
    seed = Integer.parseInt(args[5]);
    priors = args[6];
  }

  public static void main(String[] args) throws IOException {
    ParallelTopicModel.logger.setLevel(Level.WARNING);
    Train train = new Train(args);
    Path tokens = Path.of(args[0]);

    // Lets the JIT compile the sampler before the clock starts.
    ParallelTopicModel warmUp = train.newModel(read(tokens, WARM_UP_TOKENS));
    warmUp.setNumIterations(WARM_UP_SWEEPS);
    warmUp.estimate();

    ParallelTopicModel model = train.newModel(read(tokens, Long.MAX_VALUE));
    int done = 0;
    double seconds = 0;
    for (String stop : args[3].split(",")) {
      int sweeps = Integer.parseInt(stop);
      model.setNumIterations(sweeps - done);
      long start = System.nanoTime();
      model.estimate();
      seconds += (System.nanoTime() - start) / 1e9;
      done = sweeps;
      writeState(model, Path.of(args[1] + "-" + sweeps + ".state"));
      System.out.println("{\"sweeps\": " + sweeps + ", \"seconds\": " + seconds
          + ", \"alpha\": " + Arrays.toString(model.alpha) + ", \"beta\": " + model.beta + "}");
    }
  }

  private ParallelTopicModel newModel(InstanceList documents) {
    ParallelTopicModel model;
    if (priors.equals("learned")) {
      // As train-topics --optimize-interval 10 does.
      model = new ParallelTopicModel(topics, 5.0, ParallelTopicModel.DEFAULT_BETA);
      model.setOptimizeInterval(10);
      model.setBurninPeriod(200);
    } else {
      String[] values = priors.split(",");
      model = new ParallelTopicModel(topics, topics * Double.parseDouble(values[0]), Double.parseDouble(values[1]));
      model.setOptimizeInterval(0);
    }
    model.setRandomSeed(seed);
    model.setNumThreads(threads);
    model.setTopicDisplay(0, 0);
    model.printLogLikelihood = false;
    model.addInstances(documents);
    return model;
  }

  /** Reads whole documents until it has the given number of tokens. */
  private static InstanceList read(Path path, long enough) throws IOException {
    Alphabet alphabet = new Alphabet();
    InstanceList documents = new InstanceList(alphabet, null);
    try (BufferedReader lines = Files.newBufferedReader(path)) {
      long tokens = 0;
      for (String line; tokens < enough && (line = lines.readLine()) != null; ) {
        int[] words = Arrays.stream(line.split(" ")).mapToInt(alphabet::lookupIndex).toArray();
        documents.add(new Instance(new FeatureSequence(alphabet, words), null, null, null));
        tokens += words.length;
      }
    }
    return documents;
  }

  private static void writeState(ParallelTopicModel model, Path path) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
      for (TopicAssignment document : model.getData()) {
        for (int i = 0; i < document.topicSequence.getLength(); i++) {
          int topic = document.topicSequence.getIndexAtPosition(i);
          out.write(topic);
          out.write(topic >> 8);
        }
      }
    }
  }
}
