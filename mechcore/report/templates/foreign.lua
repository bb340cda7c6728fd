-- Reads a notebook's own Markdown cells and HTML outputs into the document. Raw markup in them stays text.
local readers = {
  ["foreign-markdown"] = "markdown-raw_attribute-raw_html-raw_tex-citations-native_divs-native_spans"
    .. "-yaml_metadata_block-implicit_figures-auto_identifiers+lists_without_preceding_blankline",
  ["foreign-html"] = "html",
}

-- Only the top level is looked at: walking every table cell and equation would double pandoc's time.
function Pandoc(document)
  local blocks = pandoc.Blocks({})
  for _, block in ipairs(document.blocks) do
    local reader = block.t == "RawBlock" and readers[block.format]
    if reader then
      blocks:extend(pandoc.read(block.text, reader).blocks)
    else
      blocks:insert(block)
    end
  end
  document.blocks = blocks
  return document
end
