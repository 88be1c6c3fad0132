package dev.winnow.frameworks.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Review {
  @Id public Long id;
  public int stars;
  public String body;
  public String label;
}
