#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// No document nests deeper, so code that walks one may recurse.
inline constexpr int maximumDocumentDepth = 200;

struct Document {
    /// After a JSON or YAML error, what was read before it. Missing if that is nothing, or if a YAML file is empty.
    Node root{};
    /// The `syntax` error that ended the reading.
    std::optional<Diagnostic> error{};
};

/// Reads one value from a part of a file. An escaped lone surrogate becomes U+FFFD.
Document parseJson(const Span &span);
/// Reads the first document, with aliases and merge keys expanded. Plain scalars follow YAML 1.2's core schema.
Document parseYaml(const SourceFilePtr &file);
Document parseToml(const SourceFilePtr &file);

} // namespace migrascope
