import { python } from '../helpers/python.js';

export interface Pdf {
  /** The text of each page, on one line. */
  readonly pages: string[];
  /** Pages count from 0. */
  readonly bookmarks: { title: string; level: number; page: number }[];
  /** For each page, where its links lead: a page or a URL. */
  readonly links: (number | string)[][];
  /** For each page, the text in its top margin. */
  readonly heads: string[];
  readonly landscape: boolean[];
  /** For each page, how many marks have the colour of a placeholder. */
  readonly highlights: number[];
  readonly isTagged: boolean;
  readonly images: number;
  /** The words that reach well into the right margin. */
  readonly overflowing: string[];
}

const READER = `
import ctypes, json, sys
import pypdfium2 as pdfium
import pypdfium2.raw as raw

pdf = pdfium.PdfDocument(sys.argv[1])

def links(page):
    place, link = ctypes.c_int(0), raw.FPDF_LINK()
    while raw.FPDFLink_Enumerate(page, ctypes.byref(place), ctypes.byref(link)):
        if target := raw.FPDFLink_GetDest(pdf, link):
            yield raw.FPDFDest_GetDestPageIndex(pdf, target)
        else:
            url = ctypes.create_string_buffer(9000)
            raw.FPDFAction_GetURIPath(pdf, raw.FPDFLink_GetAction(link), url, len(url))
            yield url.value.decode()

def is_highlight(shape):
    colour = [ctypes.c_uint() for _ in "rgba"]
    raw.FPDFPageObj_GetFillColor(shape, *colour)
    return bytes(part.value for part in colour[:3]).hex() == "fdf0c8"

def overflowing(page):
    text = page.get_textpage()
    return text.get_text_bounded(left=page.get_width() - 55).split()

print(json.dumps({
    "pages": [" ".join(page.get_textpage().get_text_bounded().split()) for page in pdf],
    "bookmarks": [
        {"title": mark.get_title(), "level": mark.level, "page": mark.get_dest().get_index()}
        for mark in pdf.get_toc()
    ],
    "heads": [page.get_textpage().get_text_bounded(bottom=page.get_height() - 58) for page in pdf],
    "landscape": [page.get_width() > page.get_height() for page in pdf],
    "highlights": [sum(map(is_highlight, page.get_objects([raw.FPDF_PAGEOBJ_PATH]))) for page in pdf],
    "links": [list(links(page)) for page in pdf],
    "isTagged": pdf.is_tagged(),
    "images": sum(len(list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))) for page in pdf),
    "overflowing": [word for page in pdf for word in overflowing(page)],
}))
`;

/** A PDF as Chromium's reader sees it. */
export function readPdf(file: string): Pdf {
  const { status, stdout, output } = python(['-c', READER, file]);
  if (status !== 0) throw new Error(output);
  return JSON.parse(stdout);
}

const LEFT_EDGES = `
import json, sys, pypdfium2
page = pypdfium2.PdfDocument(sys.argv[1])[int(sys.argv[2])]
text = page.get_textpage()
letters = (text.get_text_range(at, 1) for at in range(text.count_chars()))
print(json.dumps({c: text.get_charbox(at)[0] / page.get_width() for at, c in enumerate(letters)}))
`;

/** Where each letter last stands on a page, as a share of its width. */
export function leftEdges(file: string, page: number): Record<string, number> {
  return JSON.parse(python(['-c', LEFT_EDGES, file, String(page)]).stdout);
}
