#include "models/source/file_problems.h"

#include "models/source/tr.h"

namespace migrascope {
namespace {

Span firstBeyondAscii(const SourceFilePtr &file)
{
    const QByteArray &text = file->text();
    const auto *const found = std::ranges::find_if(text, [](char byte) { return (byte & 0x80) != 0; });
    const int begin = static_cast<int>(found - text.begin());
    const Position position = file->positionAt(begin);
    return {file, begin, file->offsetAt({position.line, position.column + 1})};
}

} // namespace

Diagnostics fileProblems(const SourceFilePtr &file, const ReaderTolerance &tolerance)
{
    const Span start = Span::startOf(file);
    if (!file->readError().isEmpty())
        return {Diagnostic::error(rule::unreadableFile, start,
                                  Tr::tr("The file cannot be read: %1").arg(file->readError()))};
    const bool isWide = file->encoding() != Encoding::Utf8 && file->encoding() != Encoding::Windows1252;
    if (!isWide && file->encoding() == Encoding::Utf8 && !file->hasByteOrderMark())
        return {};

    const QString help = Tr::tr("Save the file as UTF-8 without a byte order mark.");
    // Windows-1252 is a guess, so the user must look at the characters first.
    const Fix saveAsUtf8 = Fix::of(
        file->encoding() == Encoding::Utf8 ? Tr::tr("Remove the byte order mark") : Tr::tr("Convert the file to UTF-8"),
        file->encoding() == Encoding::Windows1252 ? Fix::Safety::NeedsReview : Fix::Safety::Safe,
        {.reencoded = {file}});
    if (isWide) {
        const bool isUtf16 =
            file->encoding() == Encoding::Utf16LittleEndian || file->encoding() == Encoding::Utf16BigEndian;
        if (tolerance.acceptsUtf16 && isUtf16 && file->hasByteOrderMark())
            return {};
        const QString message = Tr::tr("The file is saved as %1, which %2 cannot read");
        return {Diagnostic::error(rule::encoding, start, message.arg(encodingName(file->encoding()), tolerance.reader),
                                  help)
                    .withFix(saveAsUtf8)};
    }

    Diagnostics problems;
    if (file->hasByteOrderMark() && !tolerance.acceptsByteOrderMark) {
        const QString message = Tr::tr("The file starts with a byte order mark, which %1 refuses");
        problems
            << Diagnostic::error(rule::byteOrderMark, start, message.arg(tolerance.reader), help).withFix(saveAsUtf8);
    }
    if (file->encoding() == Encoding::Windows1252) {
        const QString message = tolerance.acceptsInvalidUtf8
                                    ? Tr::tr("The file is not UTF-8 and was read as Windows-1252; %1 will garble such "
                                             "characters or refuse them")
                                    : Tr::tr("The file is not UTF-8 and was read as Windows-1252; %1 refuses it");
        const Severity severity = tolerance.acceptsInvalidUtf8 ? Severity::Warning : Severity::Error;
        problems << Diagnostic{rule::encoding, severity, firstBeyondAscii(file), message.arg(tolerance.reader), help}
                        .withFix(saveAsUtf8);
    }
    return problems;
}

} // namespace migrascope
