package dev.winnow.frameworks.shop;

import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

public interface Reviews extends JpaRepository<Review, Long> {
  record Labelled(Long id, String topic) {}

  record Tally(String topic, Long reviews) {}

  @Query(
      "select r from Review r where r.stars = :stars and function('mentions' as Boolean, :word,"
          + " r.body)")
  List<Review> mentioning(int stars, String word);

  @Query("select r from Review r where cast(function('mentions', :word, r.body) as Boolean)")
  Slice<Review> sliceMentioning(String word, Pageable page);

  @Query("select r from Review r where r.stars = :stars and function('topic', r.body) = :topic")
  Page<Review> about(int stars, String topic, Pageable page);

  @Query("select r.id, function('topic' as String, r.body) from Review r")
  Page<Labelled> labelled(Pageable page);

  @Query(
      "select function('topic' as String, r.body), count(r) from Review r where r.stars = :stars"
          + " group by function('topic' as String, r.body)")
  List<Tally> tally(int stars);

  @Transactional
  @Modifying
  @Query("update Review r set r.label = function('topic' as String, r.body) where r.stars = :stars")
  int label(int stars);

  @Query(
      "select r from Review r where function('winnow_approx' as Boolean, function('mentions',"
          + " :word, r.body), 0.8, 0.8, 0.9)")
  Page<Review> roughlyMentioning(String word, Pageable page);

  @NativeQuery("SELECT * FROM review WHERE stars = :stars AND mentions(:word, body)")
  List<Review> mentioningInSql(int stars, String word);

  @NativeQuery("SELECT id, topic(body) AS topic FROM review")
  Page<Labelled> labelledInSql(Pageable page);

  @NativeQuery(
      "SELECT topic(body) AS topic, count(*) AS reviews FROM review WHERE stars = :stars GROUP BY"
          + " topic(body)")
  List<Tally> tallyInSql(int stars);

  @Transactional
  @Modifying
  @NativeQuery("UPDATE review SET label = topic(body) WHERE stars = :stars")
  int labelInSql(int stars);

  @NativeQuery(
      "SELECT /*+ APPROX(precision=0.8, recall=0.8) */ * FROM review WHERE mentions(:word, body)")
  List<Review> hinted(String word);

  @NativeQuery("SELECT * FROM review WHERE winnow_approx(mentions(:word, body), 0.8, 0.8, 0.9)")
  Page<Review> roughlyMentioningInSql(String word, Pageable page);
}
