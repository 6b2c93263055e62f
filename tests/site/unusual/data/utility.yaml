format: 1
name: "Wärme & Söhne <script>alert(1)</script>"
legal: {imprint: "https://example.org/impressum?a=1&b=2"}
