package dev.winnow.cli.internal.parquet;

import io.airlift.compress.Compressor;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Parquet's compression in pure Java. The library's own needs Hadoop and native code. */
final class Codecs implements CompressionCodecFactory {
  static final Set<CompressionCodecName> READABLE =
      Set.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.GZIP,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName always) {
    return new Snappy();
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    return new Unpacking(name);
  }

  @Override
  public void release() {}

  private static byte[] bytesOf(BytesInput input) throws IOException {
    return input.toInputStream().readAllBytes();
  }

  private static final class Snappy implements BytesInputCompressor {
    private final Compressor snappy = new SnappyCompressor();

    @Override
    public BytesInput compress(BytesInput input) throws IOException {
      byte[] plain = bytesOf(input);
      byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
      return BytesInput.from(
          packed, 0, snappy.compress(plain, 0, plain.length, packed, 0, packed.length));
    }

    @Override
    public CompressionCodecName getCodecName() {
      return CompressionCodecName.SNAPPY;
    }

    @Override
    public void release() {}
  }

  private record Unpacking(CompressionCodecName name) implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput input, int size) throws IOException {
      return name == CompressionCodecName.UNCOMPRESSED
          ? input
          : BytesInput.from(unpack(bytesOf(input), size));
    }

    @Override
    public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size)
        throws IOException {
      byte[] packed = new byte[packedSize];
      input.get(packed);
      output.put(name == CompressionCodecName.UNCOMPRESSED ? packed : unpack(packed, size));
    }

    @Override
    public void release() {}

    private byte[] unpack(byte[] packed, int size) throws IOException {
      byte[] plain = new byte[size];
      int length;
      if (name == CompressionCodecName.GZIP) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
          length = in.readNBytes(plain, 0, size);
        }
      } else {
        Decompressor codec =
            switch (name) {
              case SNAPPY -> new SnappyDecompressor();
              case ZSTD -> new ZstdDecompressor();
              default -> new Lz4Decompressor();
            };
        length = size == 0 ? 0 : codec.decompress(packed, 0, packed.length, plain, 0, size);
      }
      if (length != size) {
        throw new IOException("a page is shorter than it says");
      }
      return plain;
    }
  }
}
