#pragma once

#include "formats/revisium/reading/entry.h"

namespace migrascope::revisium {

/// Some versions of the tools wrote SHA-256 in place of SHA-1. This tells which of them a file uses.
class HashForms {
public:
    explicit HashForms(const std::vector<Entry> &entries);

    /// `stored` if that is right in either form. Else in its form, if the file has more of those, or in the file's.
    QString hashOf(const Node &document, const QString &stored) const;

    /// It has the shape of a digest, unlike a blank or a placeholder.
    static bool isHash(const QString &text);

private:
    int m_sha1Count = 0;
    int m_sha256Count = 0;
};

} // namespace migrascope::revisium
