package dev.winnow.cli.internal.parquet;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Figures;
import dev.winnow.cli.internal.table.ColumnType;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.Limits;
import dev.winnow.cli.internal.table.Row;
import dev.winnow.cli.internal.table.Source;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. A struct gives further columns, and a list or a map is JSON text. */
public final class ParquetSource implements Source {
  /** A row group is held in memory, still compressed, and may take this part of the heap. */
  private static final int HEAP_DIVISOR = 3;

  private final Path path;
  private final FileNotes notes;
  private final List<Heading> headings = new ArrayList<>();

  /** For each column, the positions of the fields that lead to it. */
  private final List<List<Integer>> fields = new ArrayList<>();

  private ParquetSource(Path path, FileNotes notes) {
    this.path = path;
    this.notes = notes;
  }

  /** Fails at once if the file's footer shows that it cannot be read. */
  public static ParquetSource open(Path path, FileNotes notes) throws IOException {
    ParquetSource source = new ParquetSource(path, notes);
    try (Cursor cursor = source.new Cursor()) {
      cursor.file.getRowGroups().forEach(source::check);
      source.addColumns(cursor.schema, "", List.of());
    }
    return source;
  }

  @Override
  public Habits habits() {
    return new Habits("row", true, true);
  }

  @Override
  public List<Heading> headings() {
    return headings;
  }

  @Override
  public <E extends Exception> void forEachRow(Visitor<E> visitor) throws IOException, E {
    try (Cursor cursor = new Cursor()) {
      for (Row row = cursor.next(); row != null; row = cursor.next()) {
        visitor.visit(row);
      }
    }
  }

  private void check(BlockMetaData group) {
    long most = Runtime.getRuntime().maxMemory() / HEAP_DIVISOR;
    if (group.getCompressedSize() > most) {
      throw notes.mistake(
          "it has a row group of %s MB, and this heap allows %s MB. Write it with smaller row groups. Or: %s"
              .formatted(
                  Figures.count(group.getCompressedSize() >> 20),
                  Figures.count(most >> 20),
                  Limits.MORE_MEMORY));
    }
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      if (!Codecs.READABLE.contains(chunk.getCodec())) {
        throw notes.mistake(
            "it is compressed with "
                + chunk.getCodec()
                + ". Write it with snappy, zstd, gzip or lz4_raw.");
      }
    }
  }

  private void addColumns(GroupType group, String prefix, List<Integer> outer) {
    for (int field = 0; field < group.getFieldCount(); field++) {
      Type type = group.getType(field);
      List<Integer> way = Stream.concat(outer.stream(), Stream.of(field)).toList();
      boolean isSingle = !type.isRepetition(Type.Repetition.REPEATED);
      if (isSingle && !type.isPrimitive() && type.getLogicalTypeAnnotation() == null) {
        addColumns(type.asGroupType(), prefix + type.getName() + ".", way);
      } else {
        fields.add(way);
        headings.add(
            new Heading(
                prefix + type.getName(),
                isSingle && type.isPrimitive()
                    ? Primitives.typeOf(type.asPrimitiveType())
                    : ColumnType.of(JDBCType.VARCHAR)));
      }
    }
  }

  private static @Nullable Object cell(Group row, List<Integer> way) throws IOException {
    int field = way.get(0);
    Type type = row.getType().getType(field);
    if (type.isRepetition(Type.Repetition.REPEATED)) {
      return Nested.text(row, field);
    }
    if (row.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    if (way.size() > 1) {
      return cell(row.getGroup(field, 0), way.subList(1, way.size()));
    }
    return type.isPrimitive() ? Primitives.valueOf(row, field, 0) : Nested.text(row, field);
  }

  private Mistake damaged() {
    return notes.mistake("this Parquet file is damaged, cut short or encrypted.");
  }

  private final class Cursor implements Closeable {
    private final ParquetFileReader file;
    private final MessageType schema;
    private @Nullable RecordReader<Group> records;
    private long left;
    private long number;

    Cursor() {
      try {
        file =
            ParquetFileReader.open(
                new LocalInputFile(path),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                    .withCodecFactory(new Codecs())
                    .usePageChecksumVerification(true)
                    .build());
      } catch (IOException | RuntimeException e) {
        throw damaged();
      }
      schema = file.getFileMetaData().getSchema();
    }

    @Nullable Row next() {
      try {
        while (left == 0) {
          records = null; // so that two groups are never held
          PageReadStore group = file.readNextRowGroup();
          if (group == null) {
            return null;
          }
          left = group.getRowCount();
          records =
              new ColumnIOFactory(file.getFileMetaData().getCreatedBy())
                  .getColumnIO(schema)
                  .getRecordReader(group, new GroupRecordConverter(schema));
        }
        left--;
        Group row = requireNonNull(records).read();
        List<@Nullable Object> cells = new ArrayList<>(fields.size());
        for (List<Integer> way : fields) {
          cells.add(cell(row, way));
        }
        return new Row(++number, cells);
      } catch (IOException | RuntimeException e) {
        throw damaged();
      }
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
