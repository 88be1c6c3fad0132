<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.winnow</groupId>
    <artifactId>winnow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>winnow-jdbc</artifactId>
  <description>The jdbc:winnow: driver: wrappers, configuration, dialects, scan and splice, answer store.</description>

  <dependencies>
    <dependency>
      <groupId>dev.winnow</groupId>
      <artifactId>winnow-calcite</artifactId>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- For the one jar alone, where SLF4J would else print a warning into the user's tool. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/winnow-jdbc-all.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <!-- Annotations, and the parts of Calcite that planning a skeleton never loads. -->
              <artifactSet>
                <excludes>
                  <exclude>org.apache.httpcomponents.*:*</exclude>
                  <exclude>org.apache.commons:commons-dbcp2</exclude>
                  <exclude>org.apache.commons:commons-pool2</exclude>
                  <exclude>jakarta.transaction:*</exclude>
                  <exclude>commons-logging:*</exclude>
                  <exclude>net.hydromatic:*</exclude>
                  <exclude>com.google.protobuf:*</exclude>
                  <exclude>com.google.errorprone:*</exclude>
                  <exclude>com.google.j2objc:*</exclude>
                  <exclude>org.checkerframework:*</exclude>
                  <exclude>org.apiguardian:*</exclude>
                  <exclude>org.jspecify:*</exclude>
                  <exclude>com.yahoo.datasketches:*</exclude>
                  <exclude>com.fasterxml.jackson.dataformat:*</exclude>
                  <exclude>org.yaml:*</exclude>
                  <exclude>org.codehaus.janino:janino</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>org.apache.calcite*:*</artifact>
                  <excludes>
                    <exclude>META-INF/services/java.sql.Driver</exclude>
                    <exclude>codegen/**</exclude>
                    <exclude>org/apache/calcite/avatica/proto/**</exclude>
                    <exclude>org/apache/calcite/avatica/remote/**</exclude>
                    <exclude>**/*.proto</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/native-image/**</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                    <exclude>META-INF/*.DSA</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation><pattern>org.apache.</pattern><shadedPattern>dev.winnow.shaded.org.apache.</shadedPattern></relocation>
                <relocation><pattern>org.ojalgo.</pattern><shadedPattern>dev.winnow.shaded.org.ojalgo.</shadedPattern></relocation>
                <relocation><pattern>org.locationtech.</pattern><shadedPattern>dev.winnow.shaded.org.locationtech.</shadedPattern></relocation>
                <relocation><pattern>org.slf4j.</pattern><shadedPattern>dev.winnow.shaded.org.slf4j.</shadedPattern></relocation>
                <relocation><pattern>org.snakeyaml.</pattern><shadedPattern>dev.winnow.shaded.org.snakeyaml.</shadedPattern></relocation>
                <relocation><pattern>org.codehaus.</pattern><shadedPattern>dev.winnow.shaded.org.codehaus.</shadedPattern></relocation>
                <relocation><pattern>org.joou.</pattern><shadedPattern>dev.winnow.shaded.org.joou.</shadedPattern></relocation>
                <relocation><pattern>org.json.</pattern><shadedPattern>dev.winnow.shaded.org.json.</shadedPattern></relocation>
                <relocation><pattern>org.objectweb.</pattern><shadedPattern>dev.winnow.shaded.org.objectweb.</shadedPattern></relocation>
                <relocation><pattern>com.fasterxml.</pattern><shadedPattern>dev.winnow.shaded.com.fasterxml.</shadedPattern></relocation>
                <relocation><pattern>com.github.</pattern><shadedPattern>dev.winnow.shaded.com.github.</shadedPattern></relocation>
                <relocation><pattern>com.google.</pattern><shadedPattern>dev.winnow.shaded.com.google.</shadedPattern></relocation>
                <relocation><pattern>com.jayway.</pattern><shadedPattern>dev.winnow.shaded.com.jayway.</shadedPattern></relocation>
                <relocation><pattern>com.zaxxer.</pattern><shadedPattern>dev.winnow.shaded.com.zaxxer.</shadedPattern></relocation>
                <relocation><pattern>net.minidev.</pattern><shadedPattern>dev.winnow.shaded.net.minidev.</shadedPattern></relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.txt</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
