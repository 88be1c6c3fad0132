package dev.winnow.cli.internal.parquet;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.rows.ResultColumn;
import dev.winnow.cli.internal.rows.RowWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes a Parquet file, with the result's types. */
public final class ParquetRowWriter implements RowWriter {
  private static final long ROW_GROUP_BYTES = 16 << 20;
  private static final int MOST_DIGITS = 38;
  private static final int DIGITS_OF_A_DOUBLE = 15;
  private static final int DECIMAL_BYTES = 16;
  private static final LogicalTypeAnnotation.TimeUnit MICROS =
      LogicalTypeAnnotation.TimeUnit.MICROS;

  private final List<ResultColumn> columns;
  private final MessageType schema;
  private final ParquetWriter<Group> file;

  public ParquetRowWriter(Path path, List<ResultColumn> columns) throws IOException {
    this.columns = columns;
    List<String> names = ResultColumn.distinctNames(columns);
    schema =
        new MessageType(
            "result",
            IntStream.range(0, names.size())
                .mapToObj(i -> typeOf(columns.get(i), names.get(i)))
                .toList());
    file =
        ExampleParquetWriter.builder(new LocalOutputFile(path))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
            .withCodecFactory(new Codecs())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withMinRowCountForPageSizeCheck(1)
            .build();
  }

  @Override
  public boolean takesMoments() {
    return true;
  }

  @Override
  public void write(List<@Nullable Object> cells) throws IOException {
    Group row = new SimpleGroup(schema);
    for (int field = 0; field < cells.size(); field++) {
      Object cell = cells.get(field);
      try {
        if (cell != null) {
          add(row, field, cell);
        }
      } catch (ClassCastException | ArithmeticException | NumberFormatException e) {
        throw new Mistake(
            "The column %s has a value that its type in Parquet cannot hold. CAST it to VARCHAR, or to a DECIMAL of up to %d digits."
                .formatted(columns.get(field).name(), MOST_DIGITS));
      }
    }
    file.write(row);
  }

  @Override
  public void finish() throws IOException {
    file.close();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void add(Group row, int field, Object cell) {
    ResultColumn column = columns.get(field);
    switch (column.kind()) {
      case TEXT -> row.add(field, ResultColumn.textOf(cell));
      case BOOLEAN -> row.add(field, (boolean) (Boolean) cell);
      case WHOLE -> row.add(field, new BigDecimal(cell.toString()).longValueExact());
      case DOUBLE -> row.add(field, Double.parseDouble(cell.toString()));
      case DECIMAL -> addDecimal(row, field, new BigDecimal(cell.toString()));
      case DATE -> row.add(field, Math.toIntExact(((LocalDate) cell).toEpochDay()));
      case TIME -> row.add(field, ((LocalTime) cell).getLong(ChronoField.MICRO_OF_DAY));
      case TIMESTAMP -> row.add(field, micros(((LocalDateTime) cell).atOffset(ZoneOffset.UTC)));
      case ZONED_TIMESTAMP -> row.add(field, micros((OffsetDateTime) cell));
    }
  }

  private void addDecimal(Group row, int field, BigDecimal number) {
    ResultColumn column = columns.get(field);
    BigDecimal fixed = isFixed(column) ? number.setScale(column.scale()) : null;
    if (fixed == null
        ? number.precision() - number.scale() > DIGITS_OF_A_DOUBLE
        : fixed.precision() > MOST_DIGITS) {
      throw new ArithmeticException("too many digits");
    }
    if (fixed == null) {
      row.add(field, number.doubleValue());
      return;
    }
    byte[] digits = fixed.unscaledValue().toByteArray();
    byte[] padded = new byte[DECIMAL_BYTES];
    Arrays.fill(padded, (byte) (fixed.signum() < 0 ? -1 : 0));
    System.arraycopy(digits, 0, padded, padded.length - digits.length, digits.length);
    row.add(field, Binary.fromConstantByteArray(padded));
  }

  private static long micros(OffsetDateTime moment) {
    return Math.addExact(
        Math.multiplyExact(moment.toEpochSecond(), 1_000_000),
        moment.get(ChronoField.MICRO_OF_SECOND));
  }

  private static boolean isFixed(ResultColumn column) {
    return column.precision() > 0 && column.scale() >= 0 && column.scale() <= MOST_DIGITS / 2;
  }

  private static Type typeOf(ResultColumn column, String name) {
    var type =
        switch (column.kind()) {
          case TEXT ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case WHOLE -> Types.optional(PrimitiveTypeName.INT64);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case DECIMAL ->
              isFixed(column)
                  ? Types.optional(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
                      .length(DECIMAL_BYTES)
                      .as(LogicalTypeAnnotation.decimalType(column.scale(), MOST_DIGITS))
                  : Types.optional(PrimitiveTypeName.DOUBLE);
          case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
          case TIME ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(LogicalTypeAnnotation.timeType(false, MICROS));
          case TIMESTAMP, ZONED_TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          column.kind() == ResultColumn.Kind.ZONED_TIMESTAMP, MICROS));
        };
    return type.named(name);
  }
}
