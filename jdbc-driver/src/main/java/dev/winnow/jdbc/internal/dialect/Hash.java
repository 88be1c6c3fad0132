package dev.winnow.jdbc.internal.dialect;

/** The function behind a fingerprint. MD5 comes first, since stored decisions were made with it. */
enum Hash {
  MD5,
  /** For a server that has no MD5, such as one under FIPS. */
  SHA_256,
  NONE;

  /** The first for which the server can run its trial query. */
  static Hash available(Lookup lookup, String md5Trial, String shaTrial) {
    if (lookup.value(md5Trial).isPresent()) {
      return MD5;
    }
    return lookup.value(shaTrial).isPresent() ? SHA_256 : NONE;
  }
}
