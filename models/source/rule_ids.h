#pragma once

/// Scripts rely on these ids: add to them, never rename or remove one.
namespace migrascope::rule {

// Reading
inline constexpr auto syntax = "syntax";
inline constexpr auto invalidStructure = "invalid-structure";
inline constexpr auto invalidName = "invalid-name";
inline constexpr auto invalidSchema = "invalid-schema";
inline constexpr auto invalidPatch = "invalid-patch";
inline constexpr auto invalidExpression = "invalid-expression";
inline constexpr auto annotationConflict = "annotation-conflict";
inline constexpr auto publishedSpelling = "published-spelling";
inline constexpr auto byteOrderMark = "byte-order-mark";
inline constexpr auto encoding = "encoding";
inline constexpr auto clientCommand = "client-command";
inline constexpr auto emptyFile = "empty-file";
inline constexpr auto unreadableFile = "unreadable-file";

// Order
inline constexpr auto duplicateVersion = "duplicate-version";
inline constexpr auto versionOutOfRange = "version-out-of-range";
inline constexpr auto skippedFile = "skipped-file";
inline constexpr auto strayExtension = "stray-extension";
inline constexpr auto brokenChain = "broken-chain";
inline constexpr auto idOrder = "id-order";
inline constexpr auto versionGap = "version-gap";
inline constexpr auto deployedUnknown = "deployed-unknown";
inline constexpr auto nonLinearHistory = "non-linear-history";

// Replay
inline constexpr auto unknownTable = "unknown-table";
inline constexpr auto unknownColumn = "unknown-column";
inline constexpr auto unknownObject = "unknown-object";
inline constexpr auto duplicateObject = "duplicate-object";
inline constexpr auto dependentObject = "dependent-object";
inline constexpr auto metadataRefused = "metadata-refused";
inline constexpr auto unsupportedSql = "unsupported-sql";
inline constexpr auto enumValueTooEarly = "enum-value-too-early";
inline constexpr auto hashMismatch = "hash-mismatch";
inline constexpr auto rawSql = "raw-sql";
inline constexpr auto opaqueStatement = "opaque-statement";

// Transactions
inline constexpr auto concurrentlyInTransaction = "concurrently-in-transaction";
inline constexpr auto nestedTransaction = "nested-transaction";
inline constexpr auto unclosedTransaction = "unclosed-transaction";

// Rollback
inline constexpr auto missingDown = "missing-down";

} // namespace migrascope::rule
