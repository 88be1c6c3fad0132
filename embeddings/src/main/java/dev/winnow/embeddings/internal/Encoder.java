package dev.winnow.embeddings.internal;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A BERT model in ONNX Runtime. A text's vector is that of its first token. */
final class Encoder {
  private final OrtEnvironment environment;
  private final OrtSession session;

  private Encoder(OrtEnvironment environment, OrtSession session) {
    this.environment = environment;
    this.session = session;
  }

  static Encoder load(byte[] model) throws OrtException {
    OrtEnvironment environment =
        OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR);
    environment.setTelemetry(false); // on by default in the runtime's builds for Windows
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1); // a batch for each core is faster than all cores for one
      options.setCPUArenaAllocator(false); // an arena would never give its memory back
      return new Encoder(environment, environment.createSession(model, options));
    }
  }

  List<float[]> encode(List<int[]> texts) throws OrtException {
    int width = texts.stream().mapToInt(text -> text.length).max().orElseThrow();
    long[] tokens = new long[texts.size() * width];
    long[] mask = new long[tokens.length];
    for (int text = 0; text < texts.size(); text++) {
      for (int i = 0; i < texts.get(text).length; i++) {
        tokens[text * width + i] = texts.get(text)[i];
        mask[text * width + i] = 1;
      }
    }
    try (OnnxTensor ids = tensor(tokens, width);
        OnnxTensor attention = tensor(mask, width);
        OnnxTensor types = tensor(new long[tokens.length], width);
        OrtSession.Result result =
            session.run(
                Map.of("input_ids", ids, "attention_mask", attention, "token_type_ids", types))) {
      FloatBuffer states = ((OnnxTensor) result.get(0)).getFloatBuffer();
      int dimensions = states.remaining() / tokens.length;
      return IntStream.range(0, texts.size())
          .mapToObj(
              text -> {
                float[] vector = new float[dimensions];
                states.get(text * width * dimensions, vector);
                return vector;
              })
          .toList();
    }
  }

  private OnnxTensor tensor(long[] values, int width) throws OrtException {
    return OnnxTensor.createTensor(
        environment, LongBuffer.wrap(values), new long[] {values.length / width, width});
  }
}
